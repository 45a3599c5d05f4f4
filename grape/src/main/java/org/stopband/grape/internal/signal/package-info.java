/** From an optimiser's variables to signals within their limits, and back. Not offered as API. */
@NullMarked
package org.stopband.grape.internal.signal;

import org.jspecify.annotations.NullMarked;
