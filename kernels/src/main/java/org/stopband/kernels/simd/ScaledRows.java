package org.stopband.kernels.simd;

/**
 * Stretches of one array that are added to another, each weighted by its own factor and entry by
 * entry. See {@link Simd#addScaledRows}. Nobody changes the arrays.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record ScaledRows(int[] to, int[] from, double[] rowFactors, double[] columnFactors) {}
