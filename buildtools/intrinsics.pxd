# The C side of graphkit/_core/native.py: what its names mean in a compiled module.

cdef extern from *:
    """
    #if defined(__linux__)
    #include <sys/mman.h>
    #endif
    #if defined(__GLIBC__)
    #include <malloc.h>
    #endif

    #if defined(_MSC_VER)
    #define GK_LOCAL __declspec(thread)
    #define gk_prefetch(address) ((void)0)
    #else
    #define GK_LOCAL __thread
    /* Without the empty assembly, GCC drops each call of a function that only prefetches. */
    #define gk_prefetch(address) do { __builtin_prefetch(address); __asm__ __volatile__(""); } while (0)
    #endif

    static CYTHON_INLINE int gk_poll(long long work) {
        static GK_LOCAL long long done;
        PyGILState_STATE state;
        int status;
        if ((done += work) < (1 << 21)) return 0;
        done = 0;
        state = PyGILState_Ensure();
        status = PyErr_CheckSignals();
        PyGILState_Release(state);
        return status;
    }

    static CYTHON_INLINE void gk_huge_pages(size_t address, size_t size) {
    #if defined(MADV_HUGEPAGE)
        size_t skipped = -address & 4095;
        if (size >= (1 << 21)) madvise((void *)(address + skipped), size - skipped, MADV_HUGEPAGE);
    #endif
    }

    static CYTHON_INLINE void gk_drop_pages(size_t address, size_t size) {
    #if defined(MADV_HUGEPAGE)
        size_t skipped = -address & 0xFFFF;
        if (size >= (1 << 21)) madvise((void *)(address + skipped), (size - skipped) & ~(size_t)0xFFFF, MADV_DONTNEED);
    #endif
    }

    static CYTHON_INLINE void gk_trim(size_t size) {
    #if defined(__GLIBC__)
        if (size >= (1 << 22)) malloc_trim(0);
    #endif
    }

    static CYTHON_INLINE void gk_repeat_first(char *data, size_t item, size_t size) {
        size_t done = item, piece;
        for (; done < size; done += piece) {
            piece = done < (1 << 16) ? done : (1 << 16);  /* small enough to be copied from the cache */
            if (piece > size - done) piece = size - done;
            memcpy(data + done, data, piece);
        }
    }

    static CYTHON_INLINE PyObject *gk_record(PyObject *cls, PyObject *a, PyObject *b, PyObject *c, PyObject *d) {
    #if PY_VERSION_HEX < 0x030E0000
        PyObject *record = ((PyTypeObject *)cls)->tp_alloc((PyTypeObject *)cls, 4);
        if (!record) return NULL;
        Py_INCREF(a); PyTuple_SET_ITEM(record, 0, a);
        Py_INCREF(b); PyTuple_SET_ITEM(record, 1, b);
        Py_INCREF(c); PyTuple_SET_ITEM(record, 2, c);
        Py_INCREF(d); PyTuple_SET_ITEM(record, 3, d);
        return record;
    #else  /* Later tuples have private fields, which only their own constructor knows. */
        return PyObject_CallMethod((PyObject *)&PyTuple_Type, "__new__", "O(OOOO)", cls, a, b, c, d);
    #endif
    }

    static CYTHON_INLINE void gk_untrack(PyObject *values) {
        Py_ssize_t i;
        for (i = 0; i < PyList_GET_SIZE(values); i++)
            if (PyType_IS_GC(Py_TYPE(PyList_GET_ITEM(values, i)))) return;
        PyObject_GC_UnTrack(values);
    }

    static CYTHON_INLINE void gk_prefetch_table(PyObject *values, Py_ssize_t index) {
        if (0 <= index && index < PyList_GET_SIZE(values) && PyDict_CheckExact(PyList_GET_ITEM(values, index))) {
            char *table = (char *)((PyDictObject *)PyList_GET_ITEM(values, index))->ma_keys;
            gk_prefetch(table);
            gk_prefetch(table + 64);
            gk_prefetch(table + 128);
        }
    }

    #define gk_allocated(block) (((arrayobject *)(block))->allocated)

    static CYTHON_INLINE int gk_bit_length(unsigned long long word) {
    #if defined(_MSC_VER)
        int length = 0;
        for (; word; word >>= 1) length++;
        return length;
    #else
        return word ? 64 - __builtin_clzll(word) : 0;
    #endif
    }
    """
    void prefetch "gk_prefetch"(const void *address) noexcept nogil
    int poll "gk_poll"(long long work) except -1 nogil
    void huge_pages "gk_huge_pages"(size_t address, size_t size) noexcept nogil
    void drop_pages "gk_drop_pages"(size_t address, size_t size) noexcept nogil
    void trim "gk_trim"(size_t size) noexcept nogil
    void repeat_bytes "gk_repeat_first"(char *data, size_t item, size_t size) noexcept nogil
    object record "gk_record"(object cls, object a, object b, object c, object d)
    void prefetch_table "gk_prefetch_table"(list values, Py_ssize_t index) noexcept
    void untrack "gk_untrack"(object values)
    Py_ssize_t allocated "gk_allocated"(object block)
    void set_size "Py_SET_SIZE"(void *block, Py_ssize_t size)
    Py_ssize_t size_of "Py_SIZE"(object block)
    double cube_root "cbrt"(double value) noexcept nogil
    int bit_length "gk_bit_length"(unsigned long long word) noexcept nogil

cimport cpython.array as array  # `from cpython` would have Cython read all of that package, for each module.
from cpython.float cimport PyFloat_AS_DOUBLE
from cpython.list cimport PyList_GET_ITEM, PyList_GET_SIZE
from cpython.tuple cimport PyTuple_GET_ITEM
from cpython.long cimport PyLong_AsLongLongAndOverflow


cdef inline object allocate(array.array like, Py_ssize_t size):
    cdef array.array block = array.clone(like, size, False)
    huge_pages(<size_t>block.data.as_voidptr, size * block.ob_descr.itemsize)
    return block


cdef inline void repeat_first(array.array block) noexcept:
    repeat_bytes(block.data.as_chars, block.ob_descr.itemsize, len(block) * block.ob_descr.itemsize)


cdef inline void prefetch_item(object values, Py_ssize_t index) noexcept:
    if type(values) is list:
        if 0 <= index < PyList_GET_SIZE(values):
            prefetch(PyList_GET_ITEM(values, index))
    elif type(values) is array.array:
        prefetch((<array.array>values).data.as_chars + index * (<array.array>values).ob_descr.itemsize)


cdef inline void discard(array.array block) noexcept:
    drop_pages(<size_t>block.data.as_voidptr, len(block) * block.ob_descr.itemsize)
    trim(len(block) * block.ob_descr.itemsize // 2)


cdef inline object field(object record, Py_ssize_t index):
    return <object>PyTuple_GET_ITEM(record, index)


# A `c.Column`. An array's own methods parse a format for each item, so the common cases go round them.

cdef inline object get_item(object values, Py_ssize_t index):
    if type(values) is array.array and 0 <= index < size_of(values):
        if (<array.array>values).ob_descr.typecode == c"q":
            return (<array.array>values).data.as_longlongs[index]
        if (<array.array>values).ob_descr.typecode == c"d":
            return (<array.array>values).data.as_doubles[index]
        if (<array.array>values).ob_descr.typecode == c"i":
            return (<array.array>values).data.as_ints[index]
    return values[index]


cdef inline bint store_exactly(array.array block, Py_ssize_t index, object value) noexcept:
    cdef int overflow = 0
    cdef long long integer
    if block.ob_descr.typecode == c"d" and type(value) is float:
        block.data.as_doubles[index] = PyFloat_AS_DOUBLE(value)
        return True
    if block.ob_descr.typecode == c"q" and type(value) is int:
        integer = PyLong_AsLongLongAndOverflow(value, &overflow)
        if not overflow:
            block.data.as_longlongs[index] = integer
            return True
    return False


cdef inline int set_item(object values, Py_ssize_t index, object value) except -1:
    if not (type(values) is array.array and 0 <= index < size_of(values) and store_exactly(<array.array>values, index, value)):
        values[index] = value
    return 0


cdef inline int append(object values, object value) except -1:
    cdef Py_ssize_t size = len(values)
    if type(values) is array.array and size < allocated(values) and store_exactly(<array.array>values, size, value):
        set_size(<void *>values, size + 1)
    elif type(values) is array.array and size == allocated(values):
        values.append(value)
        trim(8 * size)  # The array may have moved, and left its old pages behind.
    else:
        values.append(value)
    return 0


cdef inline bint fits_long(object integer) noexcept:
    cdef int overflow = 0
    return PyLong_AsLongLongAndOverflow(integer, &overflow) >= -9223372036854775807LL and not overflow


cdef inline str typecode(array.array block):
    cdef char code = block.ob_descr.typecode
    return "q" if code == c"q" else "d" if code == c"d" else "i" if code == c"i" else (<object>block).typecode
