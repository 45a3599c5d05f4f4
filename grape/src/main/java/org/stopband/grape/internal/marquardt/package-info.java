/** The bounded step of the Levenberg-Marquardt method. Not offered as API. */
@NullMarked
package org.stopband.grape.internal.marquardt;

import org.jspecify.annotations.NullMarked;
