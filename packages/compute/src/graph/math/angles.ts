import { apply, convert, type Node, node, select } from '../node.js';
import { SlowPath } from '../slow-paths.js';
import {
  above,
  abs,
  add,
  and,
  below,
  div,
  equals,
  except,
  isNegative,
  like,
  mul,
  neg,
  sub,
  withSignOf,
} from './operators.js';
import { MAX_ANGLE, polynomial, sineIn } from './series.js';

/** As a double, and less its whole turns if the series could not take it. */
function reduced(angle: Node): Node {
  const size = abs(angle);
  const isHuge = and(above(size, MAX_ANGLE), below(size, Number.POSITIVE_INFINITY));
  const double = convert(angle, 'f64');
  return node('slow', 'f64', [isHuge, double, double], SlowPath.REDUCE_ANGLE);
}

/** `Math.sin`. */
export function sin(angle: Node): Node {
  return sineIn(angle.type, reduced(angle))(0);
}

/** `Math.cos`. */
export function cos(angle: Node): Node {
  return sineIn(angle.type, reduced(angle))(1);
}

/** `Math.tan`. */
export function tan(angle: Node): Node {
  const sine = sineIn(angle.type, reduced(angle));
  return div(sine(0), sine(1));
}

/** The angle of the point (x, y), where neither is negative and not both are 0 or infinite. */
function firstQuadrant(y: Node, x: Node): Node {
  const isSteep = above(y, x);
  const slope = div(select(isSteep, x, y), select(isSteep, y, x));
  // Turning by an eighth leaves a slope of at most tan(π / 8), for which the series is short.
  const isTurned = above(slope, Math.SQRT2 - 1);
  const rest = select(isTurned, div(sub(slope, 1), add(slope, 1)), slope);
  const minusSquare = neg(mul(rest, rest));
  const tail = polynomial(minusSquare, y.type === 'f32' ? 8 : 20, (i) => 1 / (2 * i + 3));
  const small = add(rest, mul(mul(rest, minusSquare), tail));
  const angle = add(small, select(isTurned, like(y, Math.PI / 4), 0));
  return select(isSteep, sub(like(y, Math.PI / 2), angle), angle);
}

/** `Math.atan`. */
export function atan(slope: Node): Node {
  return withSignOf(slope, firstQuadrant(abs(slope), like(slope, 1)));
}

/** `Math.atan2`. */
export function atan2(y: Node, x: Node): Node {
  const [height, width] = [abs(y), abs(x)];
  const diagonal = except(firstQuadrant(height, width), equals(height, width), Math.PI / 4);
  const angle = except(diagonal, equals(add(height, width), 0), 0);
  return withSignOf(y, select(isNegative(x), sub(like(x, Math.PI), angle), angle));
}

/** The other side of a right triangle whose longest side is 1. */
function otherSide(side: Node): Node {
  return apply('sqrt', mul(sub(like(side, 1), side), add(side, 1)));
}

/** `Math.asin`. */
export function asin(sine: Node): Node {
  return withSignOf(sine, firstQuadrant(abs(sine), otherSide(sine)));
}

/** `Math.acos`. */
export function acos(cosine: Node): Node {
  const angle = firstQuadrant(otherSide(cosine), abs(cosine));
  return select(below(cosine, 0), sub(like(cosine, Math.PI), angle), angle);
}
