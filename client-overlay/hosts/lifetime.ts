/**
 * On a device each slide is a page of its own, so what it registers with the player goes when it does. Here the
 * slides share a page, and a registration carries a test of whether its maker would still be there.
 */

export type Alive = () => boolean;

let visit = 0;

/** The open slide is being left. Its components linger until the next slide has loaded. */
export function endVisit(): void {
  visit += 1;
}

export function visitLifetime(): Alive {
  const begun = visit;
  return () => begun === visit;
}
