/** The entries, blocks and functions of dense operators and kets. */
@NullMarked
package org.stopband.quantum.internal.dense;

import org.jspecify.annotations.NullMarked;
