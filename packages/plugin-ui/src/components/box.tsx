import { type DOMElement, Box as InkBox, type BoxProps as InkBoxProps } from 'ink';
import type { ReactNode, Ref } from 'react';

const SIDES = ['borderTop', 'borderRight', 'borderBottom', 'borderLeft'] as const;
type Side = (typeof SIDES)[number];
type BorderName = Extract<InkBoxProps['borderStyle'], string>;
type Style = Omit<InkBoxProps, Side> & Partial<Record<Side, boolean | BorderName>>;

/** The props of Ink's `Box`, which may also be given as `style`. A side may name its border. */
export type BoxProps = Style & { style?: Style; children?: ReactNode; ref?: Ref<DOMElement> };

/** A flexbox container. Unlike Ink's, it stacks its children unless told otherwise. */
export function Box({ style, ...rest }: BoxProps) {
  const props = { ...rest, ...style };
  const named = SIDES.map((side) => props[side]).find((value) => typeof value === 'string');
  const othersToo = !named || props.borderStyle !== undefined;
  const sides = Object.fromEntries(SIDES.map((side) => [side, !!(props[side] ?? othersToo)]));
  return (
    <InkBox flexDirection="column" borderStyle={named} {...(props as InkBoxProps)} {...sides} />
  );
}
