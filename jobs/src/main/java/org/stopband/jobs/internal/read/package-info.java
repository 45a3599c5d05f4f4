/** From a job's document to the library's objects, with every key checked. Not public API. */
@NullMarked
package org.stopband.jobs.internal.read;

import org.jspecify.annotations.NullMarked;
