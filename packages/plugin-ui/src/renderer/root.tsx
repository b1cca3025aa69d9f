import { Box, type DOMElement } from 'ink';
import { Component, type ReactNode, type Ref, useLayoutEffect } from 'react';
import { DialogHost } from '../app/dialog-host.js';
import { type Surface, SurfaceContext } from '../app/surface.js';
import { Text } from '../components/text.js';

interface BoundaryProps {
  onError: (error: unknown) => void;
  children: ReactNode;
}

/** Ink's own boundary would paint a stack trace. */
class Boundary extends Component<BoundaryProps> {
  override state = { failed: false };
  static getDerivedStateFromError = () => ({ failed: true });
  override componentDidCatch(error: unknown) {
    this.props.onError(error);
  }
  override render() {
    return this.state.failed ? null : this.props.children;
  }
}

interface RootProps extends BoundaryProps {
  surface: Surface;
  box: Ref<DOMElement>;
  /** A new number discards the state of the children. */
  generation: number;
  /** Called when Ink unmounts, as it does on `useApp().exit()`. */
  onGone: () => void;
}

export function Root({ surface, box, generation, onError, onGone, children }: RootProps) {
  useLayoutEffect(() => onGone, [onGone]);
  const { columns, rows, fullScreen } = surface;
  return (
    <SurfaceContext value={surface}>
      <Box ref={box} flexDirection="column" width={columns} minHeight={fullScreen ? rows : 0}>
        <Boundary key={generation} onError={onError}>
          <DialogHost>
            {typeof children === 'string' ? <Text>{children}</Text> : children}
          </DialogHost>
        </Boundary>
      </Box>
    </SurfaceContext>
  );
}
