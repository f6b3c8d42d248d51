// A pile's tip: where it is, and moving it by changing the segments' lengths.

import { api } from "../core/api.js";
import { toast } from "../core/dom.js";
import { say } from "../core/state.js";
import { readNumber, tablesIn } from "../core/values.js";

const LEAST_SEGMENT_M = 1;
const MOST_PILE_M = 150;

/** @param {number} metres */
const tidy = (metres) => Number(metres.toFixed(3));
/** @param {Value} value */
const numberIn = (value) => readNumber(value) ?? 0;

/** @param {Pile} pile */
export const lengthsOf = (pile) => tablesIn(pile.segments).map((segment) => numberIn(segment.length_m));
/** @param {Pile} pile @param {number[]} [lengths] */
export const tipOf = (pile, lengths = lengthsOf(pile)) =>
  tidy(lengths.reduce((depth, length) => depth + length, numberIn(pile.head_depth_m)));

/**
 * The lengths that put the tip at `depth`, or as near as they can. The lower segments give first, the longest of them
 * before the rest, so that the head's segment and a short tip tube stay as they were designed.
 * @param {Pile} pile @param {number} depth @param {number[]} [from]
 */
export function lengthsFor(pile, depth, from = lengthsOf(pile)) {
  const lengths = [...from];
  let extra = Math.min(depth, numberIn(pile.head_depth_m) + MOST_PILE_M) - tipOf(pile, from);
  const [top, ...lower] = lengths.keys();
  /** @param {number} at */
  const isMain = (at) => lengths[at] >= lengths[top] / 3;
  const giving = [
    ...lower.filter(isMain).sort((one, other) => lengths[other] - lengths[one] || other - one),
    top,
    ...lower.filter((at) => !isMain(at)),
  ];
  for (const at of lengths.length ? giving : []) {
    const taken = Math.max(extra, Math.min(LEAST_SEGMENT_M - lengths[at], 0));
    lengths[at] = tidy(lengths[at] + taken);
    extra -= taken;
  }
  return lengths;
}

/** @param {Pile} pile @param {number} depth @param {number[]} [from] */
export function moveTip(pile, depth, from) {
  for (const [at, length] of lengthsFor(pile, depth, from).entries()) tablesIn(pile.segments)[at].length_m = length;
}

/**
 * The depth at which this pile would stand in the bearing layer, or null if the borings have none.
 * @param {string} name @param {Pile} pile
 */
export async function bearingDepth(name, pile) {
  const { tip_m } = await api("POST", "pile/tip", { name, pile });
  toast(tip_m === null ? say("no_bearing_layer") : say("tip_set", tip_m));
  return tip_m;
}
