/** Figures. */
@NullMarked
package org.stopband.plotting;

import org.jspecify.annotations.NullMarked;
