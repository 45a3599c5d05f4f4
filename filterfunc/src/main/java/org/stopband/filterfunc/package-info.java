/** Control matrices, filter functions, infidelities and their gradients. */
@NullMarked
package org.stopband.filterfunc;

import org.jspecify.annotations.NullMarked;
