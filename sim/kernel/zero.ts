/**
 * The first value of a field that will outgrow a small integer. V8 then lays it out as a double from the start;
 * changing the layout later discards compiled code, and leaves checks in it for good.
 */
export const ZERO = -0;
