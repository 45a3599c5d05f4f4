/** The control matrix: the Fourier transform of the noise operators in the toggling frame. */
@NullMarked
package org.stopband.filterfunc.internal.transform;

import org.jspecify.annotations.NullMarked;
