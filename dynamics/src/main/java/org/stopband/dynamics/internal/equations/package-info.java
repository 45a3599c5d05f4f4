/** The Schrödinger and Lindblad equations on one segment, and the steppers that solve them. */
@NullMarked
package org.stopband.dynamics.internal.equations;

import org.jspecify.annotations.NullMarked;
