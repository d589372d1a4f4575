/** What an agent knows of its environment: the data and the checks behind the API's {@code Spec} and {@code Field}. */
@NullMarked
package org.mcaixi.spec;

import org.jspecify.annotations.NullMarked;
