/** The axes and the timing of named sequences. */
@NullMarked
package org.stopband.pulse.internal.sequences;

import org.jspecify.annotations.NullMarked;
