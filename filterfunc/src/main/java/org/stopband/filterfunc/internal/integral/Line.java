package org.stopband.filterfunc.internal.integral;

import org.stopband.kernels.ComplexMatrix;

/** Noise at one frequency, with the Hermitian matrix of its weights among some sources. */
record Line(double omega, ComplexMatrix weights) {}
