/**
 * The way from signals to amplitudes: padding, oversampling, transfer functions and maps.
 *
 * <p>Responses are linear in signals that are constant on each step. With h an impulse response of
 * unit area, step J of the signal adds to the mean output over a fine step I with the weight
 *
 * <pre>W(I, J) = (1/|I|) ∫_I dt ∫_J ds h(t − s)</pre>
 *
 * <p>Every step has a length here, and is cut into equal fine steps. The signal is 0 outside them.
 */
@NullMarked
package org.stopband.grape.internal.hardware;

import org.jspecify.annotations.NullMarked;
