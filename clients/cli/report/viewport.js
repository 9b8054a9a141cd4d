/* exported Viewport */

/** The stretch of time that the timeline shows. */
class Viewport {
  /**
   * @param {number} first
   * @param {number} last
   */
  constructor(first, last) {
    this.first = first;
    this.fullSpan = last > first ? last - first : 1;
    // Below this, doubles no longer tell neighbouring ticks apart.
    this.leastSpan = Math.min(this.fullSpan,
        Math.max(this.fullSpan * 1e-9, Math.abs(first) * 1e-13));
    this.from = first;
    this.span = this.fullSpan;
  }

  /**
   * @param {number} time
   * @return {number} 0 at the left edge and 1 at the right.
   */
  share(time) {
    return (time - this.from) / this.span;
  }

  /**
   * Shows that stretch, as far as it lies within the whole.
   * @param {number} from
   * @param {number} span
   */
  show(from, span) {
    this.span = Math.min(Math.max(span, this.leastSpan), this.fullSpan);
    this.from = Math.max(Math.min(from, this.first + this.fullSpan - this.span), this.first);
  }

  /**
   * @param {number} factor Above 1 zooms in.
   * @param {number} anchor The share of the width that stays in place.
   */
  zoom(factor, anchor = 0.5) {
    const span = Math.max(this.span / factor, this.leastSpan);
    this.show(this.from + anchor * (this.span - span), span);
  }

  /** @param {number} share */
  pan(share) {
    this.show(this.from + share * this.span, this.span);
  }

  /**
   * @param {number} most
   * @return {number[]} Round times in view, at most about `most` of them.
   */
  ticks(most) {
    const exponent = Math.floor(Math.log10(this.span / most));
    const multiple = [1, 2, 5].find((m) => m * 10 ** exponent * most >= this.span) || 10;
    const firstIndex = Math.floor(this.from / (multiple * 10 ** exponent));
    const times = [];
    for (let i = 0; i <= most + 1; ++i) {
      // Read as a decimal, so that 3 tenths is 0.3.
      times.push(Number(`${(firstIndex + i) * multiple}e${exponent}`));
    }
    return times.filter((time) => this.share(time) >= 0 && this.share(time) <= 1 + 1e-9);
  }
}
