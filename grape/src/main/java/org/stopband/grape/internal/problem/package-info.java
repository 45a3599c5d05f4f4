/** A control problem as the optimiser sees it: its system, controls and cost function. */
@NullMarked
package org.stopband.grape.internal.problem;

import org.jspecify.annotations.NullMarked;
