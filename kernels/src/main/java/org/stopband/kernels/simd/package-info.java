/** The inner loops, each in a plain and a Vector API form that round alike. */
@NullMarked
package org.stopband.kernels.simd;

import org.jspecify.annotations.NullMarked;
