import {
  exactProduct,
  exactQuotient,
  exactRemainder,
  exactSum,
  greatestCommonDivisor,
  type Integer,
  nearestRatio,
} from "./integer.js";

/** An exact ratio in lowest terms. The denominator is 0 only in the length of `@c:0`. */
export class Fraction {
  private constructor(
    readonly numerator: Integer,
    readonly denominator: Integer,
  ) {}

  // This shows V8 at once that the fields hold any integer. Were it to learn that later, notes that had been made
  // before would stay several times slower to copy.
  static {
    new Fraction(0n, 0n);
  }

  static of(numerator: Integer, denominator: Integer = 1): Fraction {
    if (denominator === 1 || (numerator === 1 && denominator >= 0)) {
      return new Fraction(numerator, denominator);
    }
    const divisor = greatestCommonDivisor(numerator, denominator) || 1;
    const signed = denominator < 0 || (denominator === 0 && numerator < 0) ? -divisor : divisor;
    return new Fraction(exactQuotient(numerator, signed), exactQuotient(denominator, signed));
  }

  plus(other: Fraction): Fraction {
    // Multiplied out, two lengths of `@c:0` would give 0/0.
    if (this.denominator === other.denominator)
      return Fraction.of(exactSum(this.numerator, other.numerator), this.denominator);
    return Fraction.of(
      exactSum(exactProduct(this.numerator, other.denominator), exactProduct(other.numerator, this.denominator)),
      exactProduct(this.denominator, other.denominator),
    );
  }

  minus(other: Fraction): Fraction {
    return this.plus(new Fraction(exactProduct(-1, other.numerator), other.denominator));
  }

  times(other: Fraction): Fraction {
    return Fraction.of(
      exactProduct(this.numerator, other.numerator),
      exactProduct(this.denominator, other.denominator),
    );
  }

  over(other: Fraction): Fraction {
    return this.times(new Fraction(other.denominator, other.numerator));
  }

  /** Negative, zero or positive, as for `Array.sort`. */
  compare(other: Fraction): number {
    const left = exactProduct(this.numerator, other.denominator);
    const right = exactProduct(other.numerator, this.denominator);
    return left < right ? -1 : left > right ? 1 : 0;
  }

  equals(other: Fraction): boolean {
    return this.numerator === other.numerator && this.denominator === other.denominator;
  }

  floor(): number {
    const whole = Number(exactQuotient(this.numerator, this.denominator));
    return exactRemainder(this.numerator, this.denominator) < 0 ? whole - 1 : whole;
  }

  toNumber(): number {
    return nearestRatio(this.numerator, this.denominator);
  }

  toString(): string {
    return this.denominator === 1 ? `${this.numerator}` : `${this.numerator}/${this.denominator}`;
  }
}
