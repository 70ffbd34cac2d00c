package dev.resultant.tests.spring;

import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;

@WebMvcTest
class SliceTest extends SliceContract {}
