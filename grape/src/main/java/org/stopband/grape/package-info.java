/**
 * Control problems, and their solution by gradient ascent pulse engineering (GRAPE). ħ = 1,
 * frequencies are angular, and any consistent units work.
 */
@NullMarked
package org.stopband.grape;

import org.jspecify.annotations.NullMarked;
