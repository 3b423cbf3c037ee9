"""Jupyter's own conformance suite."""

import jupyter_kernel_test


class TestConformance(jupyter_kernel_test.KernelTests):
    kernel_name = "staircase"
    language_name = "staircase"
    file_extension = ".stc"
    code_hello_world = 'print("hello, world")'
    completion_samples = [{"text": "fglm_t", "matches": {"fglm_table"}}]
    complete_code_samples = ["1", "f(x) = x", "for i in 1..2\nprint(i)\nend"]
    incomplete_code_samples = ["ideal(x,", "1 +", "if true"]
    invalid_code_samples = ["1 + )", "end"]
    code_generate_error = "1/0"
    code_execute_result = [{"code": "1/2 + 1/3", "result": "5/6"}, {"code": "6*7", "result": "42"}]
    code_display_data = [{"code": "1/2\nn = 1", "mime": "text/latex"}]
    code_history_pattern = "1/2 + *"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "gb"
