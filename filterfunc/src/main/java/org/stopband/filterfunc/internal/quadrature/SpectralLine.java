package org.stopband.filterfunc.internal.quadrature;

import org.stopband.kernels.ComplexMatrix;

/** Noise at one frequency, with the Hermitian matrix of its weights among some sources. */
record SpectralLine(double omega, ComplexMatrix weights) {}
