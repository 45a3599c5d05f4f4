/** The workings of the optimiser. Not offered as API. */
@NullMarked
package org.stopband.grape.internal;

import org.jspecify.annotations.NullMarked;
