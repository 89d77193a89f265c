"""Numba's compiler, less all that kernels have no use for.

Numba's usual way imports its support for arrays, strings and linear algebra, tries each of their rules on
every operator, and makes machine code of each function that is only ever inlined. That doubles the wait.
"""

import functools
from collections.abc import Callable, Iterator, Sequence

from llvmlite import binding, ir
from numba import types
from numba.core import compiler, cpu, fastmathpass, typed_passes, typing, untyped_passes
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler_machinery import PassManager
from numba.core.cpu_options import FastMathOptions
from numba.core.registry import cpu_target
from numba.core.typing import templates
from numba.extending import models, register_model

_PASSES = (
    untyped_passes.TranslateByteCode,
    untyped_passes.FixupArgs,
    untyped_passes.GenericRewrites,
    untyped_passes.ReconstructSSA,
    typed_passes.NopythonTypeInference,
    typed_passes.PreLowerStripPhis,
    typed_passes.NativeLowering,
    typed_passes.NoPythonBackend,
)


class _Pipeline(compiler.CompilerBase):
    def define_pipelines(self) -> list[PassManager]:
        manager = PassManager("tunnelgas")
        for step in _PASSES:
            manager.add_pass(step)
        manager.finalize()
        return [manager]


class _WithoutMethods(templates.RegistryLoader):
    """Kernels call no methods, and merely declaring one of Numba's would load all the rest."""

    def new_registrations(self, name: str) -> Iterator[type]:
        for item in super().new_registrations(name):
            if name != "attributes" or not issubclass(item, templates._OverloadAttributeTemplate):
                yield item


class _Remembering(types.Function):
    """Numba would try all of an operator's rules anew for each use of it, and three times over."""

    @functools.cached_property
    def _signatures(self) -> dict[tuple[types.Type, ...], typing.Signature]:
        return {}

    def get_call_type(
        self, context: typing.Context, args: Sequence[types.Type], kws: dict[str, types.Type]
    ) -> typing.Signature:
        if kws:
            return super().get_call_type(context, args, kws)
        if tuple(args) not in self._signatures:
            self._signatures[tuple(args)] = super().get_call_type(context, args, kws)
        return self._signatures[tuple(args)]


register_model(_Remembering)(models.OpaqueModel)
_remembering = functools.cache(_Remembering)  # from a function's rules


class _Typing(typing.Context):
    def init(self) -> None:
        self._registries[templates.builtin_registry] = _WithoutMethods(templates.builtin_registry)

    def load_additional_registries(self) -> None:
        from numba.core.typing import mathdecl

        self.install_registry(mathdecl.registry)

    def resolve_value_type(self, val: object) -> types.Type:
        """To learn what a class is, Numba would first import its typed lists and dictionaries."""
        if isinstance(val, type) and issubclass(val, tuple):
            return types.NamedTupleClass(val)
        kind = (callable(val) and self._get_global_type(val)) or super().resolve_value_type(val)
        return _remembering(kind.templates) if type(kind) is types.Function else kind


class _Target(cpu.CPUContext):
    def init(self) -> None:
        self.is32bit = cpu_target.target_context.is32bit
        self._internal_codegen = cpu_target.target_context.codegen()

    def load_additional_registries(self) -> None:
        from numba.cpython import builtins, iterators, mathimpl, numbers, rangeobj, tupleobj  # noqa: F401

        self.install_registry(mathimpl.registry)

    def post_lowering(self, mod: ir.Module, library: JITCodeLibrary) -> None:
        """Without Numba's runtime library, which only allocates."""
        fastmathpass.rewrite_module(mod, self.fastmath)

    def get_function(self, fn: object, sig: typing.Signature, _firstcall: bool = True) -> object:
        """What Numba itself writes in Python, it compiles in its own context. That works, but slowly."""
        try:
            return super().get_function(fn, sig, _firstcall)
        except NotImplementedError:
            borrowed = cpu_target.target_context.get_function(fn, sig, _firstcall=False)
            borrowed._context = self
            return borrowed


class _Library(JITCodeLibrary):
    """It optimises its code as a whole, without first optimising each function alone."""

    def _optimize_functions(self, ll_module: binding.ModuleRef) -> None:
        ll_module.data_layout = self._codegen._data_layout


class _InlinedLibrary(_Library):
    """A kernel's code, which is optimised and made into machine code only as a part of each caller."""

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


@functools.cache
def _target() -> _Target:
    return _Target(_Typing(), "cpu")


def compiled(
    function: Callable[..., object], role: str, arguments: Sequence[types.Type], result: types.Type | None
) -> compiler.CompileResult:
    """For these types. With no `result`, that is inferred."""
    flags = compiler.Flags()
    flags.nrt = False  # kernels allocate nothing, so reference counting would be pure cost
    flags.error_model, flags.fastmath = "numpy", FastMathOptions({"contract"})
    flags.no_cfunc_wrapper, flags.no_cpython_wrapper = True, role in ("kernel", "routine")
    flags.release_gil = role == "loop"
    flags.forceinline = flags.no_compile = role == "kernel"
    target = _target()
    library = (_InlinedLibrary if role == "kernel" else _Library)(target.codegen(), function.__name__)
    library.enable_object_caching()
    return compiler.compile_extra(
        target.typing_context, target, function, arguments, result, flags, {}, library, _Pipeline
    )
