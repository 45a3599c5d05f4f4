/** Propagation of pulse sequences. */
@NullMarked
package org.stopband.dynamics;

import org.jspecify.annotations.NullMarked;
