/** Control problems and their optimisation. */
@NullMarked
package org.stopband.grape;

import org.jspecify.annotations.NullMarked;
