/** Costs as sums of squares, with the derivative of each residual. Not offered as API. */
@NullMarked
package org.stopband.grape.internal.squares;

import org.jspecify.annotations.NullMarked;
