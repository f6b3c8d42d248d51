// Where everything stands on the plan, in metres with Y downwards, from an origin near the building.

import { must, readNumber, textOf } from "../core/values.js";

const TILE_M = 6;

/** @param {Value} value */
const numberIn = (value) => readNumber(value) ?? Number.NaN;
/** @param {Table} values */
const placeIn = (values) => {
  const place = [numberIn(values?.x_m), numberIn(values?.y_m)];
  return place.every(Number.isFinite) ? place : null;
};

/** @param {number[][]} points */
function boundsOf(points) {
  /** @param {number} axis @param {(one: number, other: number) => number} pick */
  const along = (axis, pick) => points.reduce((most, point) => pick(most, point[axis]), points[0][axis]);
  return { left: along(0, Math.min), right: along(0, Math.max), top: along(1, Math.min), bottom: along(1, Math.max) };
}

/**
 * Supports with no place are set in rows, under those that have one, so that every support can be seen and chosen.
 * @param {Draft} draft @param {Geometry} geometry
 */
export function layoutOf(draft, { shapes, beams, grid }) {
  const shapeOf = new Map(shapes.map((shape) => [JSON.stringify(shape.of), shape]));
  const stated = draft.loads.map(placeIn);
  const origin = stated.find(Boolean) ?? [0, 0];
  /** @param {number[]} point */
  const at = ([x, y]) => [x - origin[0], origin[1] - y];
  const placed = stated.filter(Boolean).map(at);
  const isPlaced = placed.length > 0;
  const building = isPlaced ? boundsOf(placed) : { left: 0, right: 0, top: 0, bottom: 0 };
  const unplaced = stated.length - placed.length;
  const across = Math.ceil(Math.sqrt(1.4 * unplaced));
  const tile = Math.max(TILE_M, ...shapes.map(({ size }) => Math.max(...size) + 2));
  let tiled = 0;

  const supports = draft.loads.map((row, index) => {
    const [down, right] = [Math.floor(tiled / across), tiled % across];
    if (!stated[index]) tiled += 1;
    const place = stated[index]
      ? at(stated[index])
      : [building.left + right * tile, building.bottom + (down + (isPlaced ? 2 : 0)) * tile];
    const shape = shapeOf.get(JSON.stringify([row.cap, row.pile, row.count])) ?? {
      piles: [],
      centre: [0, 0],
      size: [1.5, 1.5],
      diameter: 0,
    };
    const angle = ((numberIn(row.angle_deg) || 0) * Math.PI) / 180;
    /** @param {number[]} point */
    const turned = ([x, y]) => [
      place[0] + x * Math.cos(angle) - y * Math.sin(angle),
      place[1] - x * Math.sin(angle) - y * Math.cos(angle),
    ];
    const corners = [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
    ].map(([x, y]) => turned([shape.centre[0] + (x * shape.size[0]) / 2, shape.centre[1] + (y * shape.size[1]) / 2]));
    return { row, place, corners, bounds: boundsOf(corners), piles: shape.piles.map(turned), diameter: shape.diameter };
  });

  const named = new Map(supports.map((support) => [String(support.row.support), support.place]));
  const reach = Math.max(0.3 * Math.max(building.right - building.left, building.bottom - building.top), 8);
  /** @param {number[]} point */
  const isNear = ([x, y]) =>
    isPlaced &&
    x > building.left - reach &&
    x < building.right + reach &&
    y > building.top - reach &&
    y < building.bottom + reach;
  const borings = Object.entries(draft.data.borings)
    .filter(([, boring]) => isPlaced && placeIn(boring))
    .map(([name, boring]) => ({ name, place: at(must(placeIn(boring))) }));
  const lines = grid.map(({ name, x_m, y_m }) => ({
    name: textOf(name),
    x: numberIn(x_m) - origin[0],
    y: origin[1] - numberIn(y_m),
  }));
  const bounds = boundsOf([
    ...supports.flatMap(({ corners }) => corners),
    ...borings.map(({ place }) => place).filter(isNear),
  ]);
  return {
    at,
    supports,
    unplaced,
    borings,
    bounds,
    spacing: Math.sqrt(((bounds.right - bounds.left + 4) * (bounds.bottom - bounds.top + 4)) / supports.length),
    beams: beams
      .map((beam) => [named.get(String(beam.from)), named.get(String(beam.to))].filter(Boolean))
      .filter((ends) => ends.length === 2),
    grid: lines.filter(
      ({ x, y }) =>
        isNear([Number.isNaN(x) ? building.left : x, Number.isNaN(y) ? building.top : y]) &&
        Number.isNaN(x) !== Number.isNaN(y),
    ),
  };
}
