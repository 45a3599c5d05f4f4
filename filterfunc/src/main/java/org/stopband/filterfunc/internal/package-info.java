/** The Fourier transform of toggling-frame noise operators, and its transpose. Not public API. */
@NullMarked
package org.stopband.filterfunc.internal;

import org.jspecify.annotations.NullMarked;
