export { Box, type BoxProps } from '../components/box.js';
export { Text, type TextProps } from '../components/text.js';
export { runTuiRender, type TuiRenderOptions } from './run-tui-render.js';
