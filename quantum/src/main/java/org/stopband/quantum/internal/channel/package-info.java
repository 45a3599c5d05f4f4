/** The forms of a channel: transfer matrix, Choi matrix and Kraus operators. */
@NullMarked
package org.stopband.quantum.internal.channel;

import org.jspecify.annotations.NullMarked;
