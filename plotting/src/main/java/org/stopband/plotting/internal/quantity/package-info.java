/** The drawing of each physical quantity, as curves or as a heat map. */
@NullMarked
package org.stopband.plotting.internal.quantity;

import org.jspecify.annotations.NullMarked;
