import { randomInt } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { Box, Text as InkText } from 'ink';
import { useContext, useLayoutEffect, useMemo, useState } from 'react';
import { SurfaceContext } from '../app/surface.js';
import { forget, MAX_IMAGE_ROWS, placeholderRow, transmit } from '../terminal/kitty.js';
import { type Png, readPng } from './read-png.js';
import { Text } from './text.js';

/** The props of `Image`. Sizes are in cells, and default to those of the `image` options. */
export interface ImageProps {
  /** A PNG: its bytes, its URL as a file, or its path from the working directory. */
  src: string | URL | Uint8Array;
  /** Shown where the image cannot be. */
  alt: string;
  width?: number;
  height?: number;
}

/** A cell's size in pixels, near enough: the terminal keeps the image's proportions itself. */
const CELL = { width: 10, height: 20 };

function Picture({
  png,
  width,
  height,
}: {
  png: Png;
  width: number | undefined;
  height: number | undefined;
}) {
  const { columns: screenWidth, rows: screenHeight, fullScreen, send } = useContext(SurfaceContext);
  // Other programs' images may still be in the terminal, under ids of their own.
  const [id] = useState(() => randomInt(1, 2 ** 24));
  const ratio = png.width / CELL.width / (png.height / CELL.height);
  const within = (cells: number, most: number) => Math.max(1, Math.min(Math.round(cells), most));
  const columns = within(width ?? (height ? height * ratio : png.width / CELL.width), screenWidth);
  const rows = within(height ?? columns / ratio, Math.min(MAX_IMAGE_ROWS, screenHeight - 1));
  useLayoutEffect(() => {
    send(transmit(id, png.bytes, columns, rows));
    // On the standard screen the last frame stays, and needs its image.
    return () => (fullScreen ? send(forget(id)) : undefined);
  }, [send, fullScreen, id, png, columns, rows]);
  const lines = Array.from({ length: rows }, (_, row) => placeholderRow(id, row, columns));
  return (
    <Box width={columns} flexShrink={0}>
      <InkText>{lines.join('\n')}</InkText>
    </Box>
  );
}

/** A picture, through the kitty graphics protocol. Other terminals show its `alt` text. */
export function Image({ src, alt, width, height }: ImageProps) {
  const { image, cwd } = useContext(SurfaceContext);
  // A URL is a new object on each render.
  const source = src instanceof URL ? fileURLToPath(src) : src;
  const png = useMemo(() => image && readPng(source, cwd), [image, source, cwd]);
  if (!png) return <Text dimColor>[{alt}]</Text>;
  const size = width || height ? { width, height } : image;
  return <Picture png={png} width={size?.width} height={size?.height} />;
}
