declare module "ml-fft" {
  export const FFT: {
    init(size: number): void;
    fft1d(re: Float64Array, im: Float64Array): void;
    ifft1d(re: Float64Array, im: Float64Array): void;
  };
}
