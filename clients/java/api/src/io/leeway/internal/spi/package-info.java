/** What a transport implements. No part of the API: it may change in any release. */
package io.leeway.internal.spi;
