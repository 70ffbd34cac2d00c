package dev.resultant.tests.spring;

import org.springframework.boot.test.autoconfigure.web.servlet.WebMvcTest;

@WebMvcTest
class SliceTest extends SliceContract {}
