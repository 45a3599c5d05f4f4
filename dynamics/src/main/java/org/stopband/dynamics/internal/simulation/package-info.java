/** The settings of a simulation, its deterministic solver, and the values that solvers record. */
@NullMarked
package org.stopband.dynamics.internal.simulation;

import org.jspecify.annotations.NullMarked;
