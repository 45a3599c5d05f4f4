/**
 * Named pulses and sequences. A {@link org.stopband.pulse.sequences.Drive} makes rotations on a
 * system, {@link org.stopband.pulse.sequences.Decoupling} spaces them in time, and a {@link
 * org.stopband.pulse.sequences.GateSet} makes experiments from the user's own pulses. Net gates are
 * stated without the drift and up to a global phase.
 */
@NullMarked
package org.stopband.pulse.sequences;

import org.jspecify.annotations.NullMarked;
