/** The filter function as a function of the lag. */
@NullMarked
package org.stopband.filterfunc.internal.timedomain;

import org.jspecify.annotations.NullMarked;
