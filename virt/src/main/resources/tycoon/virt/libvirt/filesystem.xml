<filesystem type="mount">
  <source dir="${source}"/>
  <target dir="${target}"/>
  ${access}
</filesystem>
