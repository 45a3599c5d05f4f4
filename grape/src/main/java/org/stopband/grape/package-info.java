/** Control problems, and their solution by gradient ascent pulse engineering (GRAPE). */
@NullMarked
package org.stopband.grape;

import org.jspecify.annotations.NullMarked;
