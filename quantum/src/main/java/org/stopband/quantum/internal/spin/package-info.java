/** Rotations in real space, and the Stevens operators of a spin. */
@NullMarked
package org.stopband.quantum.internal.spin;

import org.jspecify.annotations.NullMarked;
