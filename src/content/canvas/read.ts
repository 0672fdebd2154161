import * as z from "zod/mini";

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Rectangle extends Point {
  readonly width: number;
  readonly height: number;
}

const FARTHEST = 1e8;
const position = z.number().check(z.minimum(-FARTHEST), z.maximum(FARTHEST));
const extent = z.number().check(z.minimum(0), z.maximum(FARTHEST));
/** Other plugins write their own values, and `null`, into the optional fields. */
const text = z.catch(z.optional(z.string()), undefined);
const side = z.catch(z.optional(z.enum(["top", "right", "bottom", "left"])), undefined);

const card = z.object({
  id: z.string(),
  type: z.string(),
  x: position,
  y: position,
  width: extent,
  height: extent,
  color: text,
  text,
  label: text,
  file: text,
  url: text,
});

const edge = z.object({
  fromNode: z.string(),
  toNode: z.string(),
  fromSide: side,
  toSide: side,
  fromEnd: text,
  toEnd: text,
  color: text,
  label: text,
});

const canvas = z.object({ nodes: z._default(z.array(card), []), edges: z._default(z.array(edge), []) });

export type CanvasCard = z.infer<typeof card>;
export type Edge = z.infer<typeof edge>;
export type Side = NonNullable<Edge["fromSide"]>;

/** JSON Canvas 1.0. A canvas that was never drawn on is an empty file. */
export function readCanvas(json: string): z.infer<typeof canvas> | undefined {
  try {
    return canvas.parse(JSON.parse(json.trim() || "{}"));
  } catch {
    return undefined;
  }
}
