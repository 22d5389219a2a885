"""What the environment and the machine choose."""

from libc.stdio cimport FILE, fclose, fgets, fopen, fprintf, snprintf, sscanf, stderr
from libc.stdlib cimport getenv, strtol
from libc.string cimport strchr, strcmp, strcspn, strlen, strrchr, strstr

from runtime.machine cimport cpu_has_avx2, cpu_has_avx512, pthread_once, pthread_once_t


cdef extern from "<sched.h>" nogil:
    ctypedef struct cpu_set_t:
        pass
    int sched_getaffinity(int pid, size_t size, cpu_set_t* cpus)
    int CPU_COUNT_S(size_t size, cpu_set_t* cpus)

cdef enum:
    LONGEST_PATH = 4096
    LAST_GL_VERSION = 46

cdef Settings chosen
cdef pthread_once_t once


cdef extern const char* instruction_set_name(InstructionSet instruction_set) noexcept nogil:
    if instruction_set == AVX512:
        return "avx512"
    return "avx2" if instruction_set == AVX2 else "baseline"


cdef InstructionSet choose_instruction_set() noexcept nogil:
    cdef InstructionSet best = BASELINE
    if cpu_has_avx2():
        best = AVX512 if cpu_has_avx512() else AVX2
    cdef const char* wanted = getenv("SWGL_ISA")
    if wanted == NULL or wanted[0] == 0:
        return best
    cdef int candidate
    for candidate in range(<int>best + 1):
        if strcmp(wanted, instruction_set_name(<InstructionSet>candidate)) == 0:
            return <InstructionSet>candidate
    fprintf(
        stderr, "swgl: SWGL_ISA=%s is not one of baseline, avx2 and avx512 that this CPU has; "
        "using %s\n", wanted, instruction_set_name(best),
    )
    return best


cdef int read_numbers(const char* folder, const char* name, long* numbers) noexcept nogil:
    """Read up to two numbers from a file. Returns how many there were."""
    cdef char text[LONGEST_PATH + 64]
    snprintf(text, sizeof(text), "%s/%s", folder, name)
    cdef FILE* file = fopen(text, "re")
    if file == NULL:
        return 0
    cdef bint has_line = fgets(text, sizeof(text), file) != NULL
    fclose(file)
    return sscanf(text, "%ld %ld", &numbers[0], &numbers[1]) if has_line else 0


cdef long quota_of_group(const char* root, const char* group) noexcept nogil:
    """The CPUs allowed by the tightest quota from a control group up to its root."""
    cdef char folder[LONGEST_PATH]
    cdef long numbers[3]
    cdef long cpus = MAX_THREADS
    snprintf(folder, sizeof(folder), "%s%s/", root, group)
    while strlen(folder) > strlen(root):
        strrchr(folder, c"/")[0] = 0
        if (
            read_numbers(folder, "cpu.max", numbers) == 2
            or read_numbers(folder, "cpu.cfs_quota_us", numbers) == 1
            and read_numbers(folder, "cpu.cfs_period_us", numbers + 1) == 1
        ) and numbers[0] > 0 and numbers[1] > 0:
            cpus = min(cpus, (numbers[0] + numbers[1] - 1) // numbers[1])
    return cpus


cdef long container_quota() noexcept nogil:
    cdef char line[LONGEST_PATH]
    cdef long cpus = MAX_THREADS
    cdef FILE* groups = fopen("/proc/self/cgroup", "re")
    if groups == NULL:
        return cpus
    while fgets(line, sizeof(line), groups) != NULL and strchr(line, c"/") != NULL:
        line[strcspn(line, "\n")] = 0
        if strstr(line, "::") != NULL:
            cpus = min(cpus, quota_of_group("/sys/fs/cgroup", strchr(line, c"/")))
        elif strstr(line, "cpu,") != NULL or strstr(line, "cpu:") != NULL:
            cpus = min(cpus, quota_of_group("/sys/fs/cgroup/cpu", strchr(line, c"/")))
    fclose(groups)
    return cpus


cdef int choose_threads() noexcept nogil:
    cdef const char* wanted = getenv("SWGL_THREADS")
    cdef char* end
    cdef long count
    if wanted != NULL and wanted[0] != 0:
        count = strtol(wanted, &end, 10)
        if end[0] == 0 and count >= 1:
            return <int>min(count, MAX_THREADS)
        fprintf(stderr, "swgl: SWGL_THREADS=%s is not a number from 1 up; ignoring it\n", wanted)
    cdef cpu_set_t cpus[8]
    count = CPU_COUNT_S(sizeof(cpus), cpus) if sched_getaffinity(0, sizeof(cpus), cpus) == 0 else 1
    return <int>min(count, container_quota())


cdef int choose_gl_version() noexcept nogil:
    cdef const char* wanted = getenv("SWGL_GL_VERSION")
    if wanted == NULL or wanted[0] == 0:
        return LAST_GL_VERSION
    if strlen(wanted) == 3 and wanted[1] == c"." and (
        is_gl_version(wanted[0] - c"0", wanted[2] - c"0")
    ):
        return 10 * (wanted[0] - c"0") + (wanted[2] - c"0")
    fprintf(
        stderr, "swgl: SWGL_GL_VERSION=%s is not a version of OpenGL, such as 1.5, 2.1 or 3.3; "
        "ignoring it\n", wanted,
    )
    return LAST_GL_VERSION


cdef void read_settings() noexcept nogil:
    cdef const char* debug = getenv("SWGL_DEBUG")
    chosen.debug = debug != NULL and debug[0] != 0 and strcmp(debug, "0") != 0
    chosen.fast_paths = debug == NULL or strcmp(debug, "general") != 0
    chosen.optimizes_shaders = debug == NULL or strcmp(debug, "unoptimized") != 0
    chosen.prints_shaders = debug != NULL and strcmp(debug, "shaders") == 0
    chosen.instruction_set = choose_instruction_set()
    chosen.gl_version = choose_gl_version()
    chosen.threads = choose_threads()


cdef extern const Settings* settings() noexcept nogil:
    pthread_once(&once, read_settings)
    return &chosen
