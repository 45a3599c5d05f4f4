/** Derivatives of the infidelity and of the filter function by the amplitudes. */
@NullMarked
package org.stopband.filterfunc.internal.gradient;

import org.jspecify.annotations.NullMarked;
