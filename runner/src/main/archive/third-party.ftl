<#-- The license plugin fills dependencyMap with each library's POM and the names of its licences. -->
Libraries that come with lindley, each with the licences that its POM states.

LICENSE has the text of the Apache License 2.0. The folder "licenses" has the other licences, and the libraries' own
notices, under the name of each library's jar.

<#list dependencyMap as entry>
<#assign library = entry.getKey()>
${library.groupId}:${library.artifactId}:${library.version}
    ${library.name!library.artifactId}<#if library.url??>, ${library.url}</#if>
    ${entry.getValue()?join("; ")}
<#if library.artifactId == "tomlj">
    It includes the ANTLR 4 runtime, under the BSD 3-Clause License.
<#elseif library.artifactId == "dagre">
    It includes graphlib and lodash, both under the MIT License.
<#elseif library.artifactId == "re2j">
    That is the BSD 3-Clause License of RE2/J and the Go Authors.
</#if>

</#list>
