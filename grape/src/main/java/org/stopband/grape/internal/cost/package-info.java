/** The costs of a pulse, each with its exact derivative by the amplitudes. Not offered as API. */
@NullMarked
package org.stopband.grape.internal.cost;

import org.jspecify.annotations.NullMarked;
