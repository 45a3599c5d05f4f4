/** The Wigner and Husimi functions of an oscillator. */
@NullMarked
package org.stopband.quantum.internal.phasespace;

import org.jspecify.annotations.NullMarked;
