/** The Bloch sphere: its scene, trajectories, labels and painter. */
@NullMarked
package org.stopband.plotting.internal.bloch;

import org.jspecify.annotations.NullMarked;
