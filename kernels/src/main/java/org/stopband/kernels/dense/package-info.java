/** Complex matrices in plain arrays, their functions and their factorisations. */
@NullMarked
package org.stopband.kernels.dense;

import org.jspecify.annotations.NullMarked;
