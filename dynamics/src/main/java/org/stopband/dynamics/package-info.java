/**
 * Propagation of pulse sequences: exact and by ODE integrators, with dissipation, under measurement
 * and under sampled noise, and their steady states and correlations. ħ = 1, frequencies are
 * angular, and any consistent units work.
 */
@NullMarked
package org.stopband.dynamics;

import org.jspecify.annotations.NullMarked;
