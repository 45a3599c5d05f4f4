/** The exponential of a linear map, its action on a vector, and the derivative of that action. */
@NullMarked
package org.stopband.kernels.exponential;

import org.jspecify.annotations.NullMarked;
